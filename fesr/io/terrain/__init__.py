"""Lines of a section, cut from terrain models: LandXML, ASCII grids and GeoTIFF."""
