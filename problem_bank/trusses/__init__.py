"""Bar forces, deflections and determinacy of plane trusses."""
