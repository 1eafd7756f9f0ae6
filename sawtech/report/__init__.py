"""An assessment on paper."""
