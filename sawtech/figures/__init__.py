"""Charts and drawings as plain data, which the screen and the PDF both render."""
