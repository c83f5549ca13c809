/** The report: one page that shows a run offline, made from the files in its output folder alone. */
@NullMarked
package spall.io.report;

import org.jspecify.annotations.NullMarked;
