/** Finds the classes that hold specs, and loads them apart from the tool's libraries. */
@NullMarked
package dev.statecheck.cli.internal.classes;

import org.jspecify.annotations.NullMarked;
