/**
 * Runs tests on an Apache Spark 4 cluster. No other package needs Spark's classes, and stipple does
 * not bring them: the application does.
 *
 * @serial exclude
 * @serial exclude
 */
@NullMarked
package io.stipple.spark;

import org.jspecify.annotations.NullMarked;
