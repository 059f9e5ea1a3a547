"""Natural frequencies, critical speeds and buckling."""
