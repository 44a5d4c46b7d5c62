/** What a picture shows, as plain data that knows no format. */
@NullMarked
package dev.statecheck.cli.internal.diagram.picture;

import org.jspecify.annotations.NullMarked;
