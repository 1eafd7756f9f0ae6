"""Widgets that every wizard shares."""
