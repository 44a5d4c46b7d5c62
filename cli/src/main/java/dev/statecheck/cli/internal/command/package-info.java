/** What every subcommand shares: its surroundings, its errors and its exit codes. */
@NullMarked
package dev.statecheck.cli.internal.command;

import org.jspecify.annotations.NullMarked;
