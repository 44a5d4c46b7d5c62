/** Gets from a process and its arguments to one subcommand. */
@NullMarked
package dev.statecheck.cli.internal.launch;

import org.jspecify.annotations.NullMarked;
