/** Static charts, as SVG. */
@NullMarked
package spall.io.chart;

import org.jspecify.annotations.NullMarked;
