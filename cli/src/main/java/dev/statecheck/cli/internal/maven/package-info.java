/** Asks a user's Maven to compile a project and to describe it. */
@NullMarked
package dev.statecheck.cli.internal.maven;

import org.jspecify.annotations.NullMarked;
