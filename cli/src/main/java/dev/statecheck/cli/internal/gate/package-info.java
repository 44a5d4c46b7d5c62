/** Decides whether specs pass: their findings, accepted findings and approved tables together. */
@NullMarked
package dev.statecheck.cli.internal.gate;

import org.jspecify.annotations.NullMarked;
