"""The elastic curve of a level beam, by integration or from areas and tangents."""
