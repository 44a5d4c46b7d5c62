/** Paints pictures as SVG and PNG, which look the same whichever engine laid them out. */
@NullMarked
package dev.statecheck.cli.internal.diagram.paint;

import org.jspecify.annotations.NullMarked;
