/** Finds a project's modules, and keeps their classes up to date. */
@NullMarked
package dev.statecheck.cli.internal.project;

import org.jspecify.annotations.NullMarked;
