"""GeoStudio's `.gsz`: one SLOPE/W analysis of it."""
