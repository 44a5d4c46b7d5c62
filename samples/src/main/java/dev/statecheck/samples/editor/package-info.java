/** An editor with autosave and conflicts: rules on steps, and a timer that restarts. */
@NullMarked
package dev.statecheck.samples.editor;

import org.jspecify.annotations.NullMarked;
