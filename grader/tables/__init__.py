"""Reading and writing rows of text: CSV, TSV, XLSX and ODS, as people really save them."""
