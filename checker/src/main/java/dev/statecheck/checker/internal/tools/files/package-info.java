/** Writing a file so that no one sees half of it. */
@NullMarked
package dev.statecheck.checker.internal.tools.files;

import org.jspecify.annotations.NullMarked;
