"""Limits on users' files, all well above real use. Past one comes a quick refusal that names it."""

MEGABYTE = 1_000_000

FILE_BYTES = 100 * MEGABYTE
"""A roster, an answer sheet, an exam file or one returned PDF."""
ROWS = 500_000
"""Of one sheet. A long sheet has a row for each student and part."""
COLUMNS = 50_000
"""Canvas writes two for every variant of every part."""
CELLS = 30_000_000
STUDENTS = 50_000
IDENTITY_CHARACTERS = 300
"""An id, a name or an email address."""
ANSWER_CHARACTERS = 10_000
"""A longer answer is cut short and sent to review; nothing else is affected."""
PDF_FIELDS = 10_000
ZIP_BYTES = 2_000 * MEGABYTE
"""A zip of submissions, packed or unpacked."""
ZIP_ENTRIES = 20_000
"""Also the files of a folder, and the parts of an XLSX or ODS workbook."""
PATH_CHARACTERS = 1_000
"""Of a file inside a zip or a folder."""
WORKBOOK_BYTES = 200 * MEGABYTE
"""An XLSX or ODS workbook once unpacked."""
SCAN_BYTES = 4_000 * MEGABYTE
"""One file of scans, which is never held in memory whole."""
SCAN_PAGES = 20_000
SCAN_PAGE_METRES = 3
"""Some apps make a PDF's page as many points long as the photograph has pixels."""
SCAN_PIXELS = 80_000_000
"""Of one page. A3 at 600 dpi has 70 million."""
