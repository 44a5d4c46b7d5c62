/** The {@code report} command: one HTML page that holds all it needs. */
@NullMarked
package dev.statecheck.cli.internal.report;

import org.jspecify.annotations.NullMarked;
