/** Decides where boxes and lines go. The engines are told sizes and never see a user's text. */
@NullMarked
package dev.statecheck.cli.internal.diagram.layout;

import org.jspecify.annotations.NullMarked;
