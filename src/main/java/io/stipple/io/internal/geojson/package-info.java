/** Points in GeoJSON. */
@NullMarked
package io.stipple.io.internal.geojson;

import org.jspecify.annotations.NullMarked;
