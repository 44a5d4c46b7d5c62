/** Where a module keeps its classes, sources and resources. */
@NullMarked
package dev.statecheck.cli.internal.layout;

import org.jspecify.annotations.NullMarked;
