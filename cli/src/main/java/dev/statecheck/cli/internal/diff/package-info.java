/** The {@code diff} command: what a change does to behaviour, as Markdown for a pull request. */
@NullMarked
package dev.statecheck.cli.internal.diff;

import org.jspecify.annotations.NullMarked;
