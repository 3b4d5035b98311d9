package io.stipple.io.internal.rows;

/** What a file's coordinates are measured on. */
public enum Surface {
  PLANE("", "", 0),
  /** The sphere with the area of the WGS 84 ellipsoid. */
  EARTH("longitude and latitude", "km", 6371.0072),
  SKY("right ascension and declination", "degrees", 180 / Math.PI),
  GALACTIC("galactic longitude and latitude", "degrees", 180 / Math.PI);

  public final String coordinates;
  public final String unit;
  public final double radius;

  Surface(String coordinates, String unit, double radius) {
    this.coordinates = coordinates;
    this.unit = unit;
    this.radius = radius;
  }
}
