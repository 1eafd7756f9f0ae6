"""The parts that a wizard's page is declared from.

A block is a description. Its panel, the widget, is built only when the page is first opened.
"""
