/**
 * Turns an explored graph into pictures. Only this package walks the graph, and so runs user code.
 */
@NullMarked
package dev.statecheck.cli.internal.diagram.chart;

import org.jspecify.annotations.NullMarked;
