"""Step 1: the bytes of a file become cells. A path goes in, and a `Grid` comes out for the file or for each sheet.

`opening.open_file` calls the other modules in this order:

1. `content` reads the bytes, within the `size_limits`. `other_formats` names a file that holds no table.
2. `workbooks` reads xlsx, xls and ods files, once `workbook_size` has measured them.
3. `text.decoding` turns any other file into text, which `web_pages` reads if it is HTML.
4. `json_rows` reads that text if it is JSON or a `yaml_document`, and `text.splitting` if it is not. In a nested
   document, `nested_blocks` finds the constants or the points, and `nested_rows` makes one table of them.

Encodings and separators end here. Which rows are headers, and which are values, is left to `layout`.
"""
