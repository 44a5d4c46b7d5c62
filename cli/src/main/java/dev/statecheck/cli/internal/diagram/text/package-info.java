/** Diagrams in the languages of other tools: DOT, Mermaid and PlantUML. */
@NullMarked
package dev.statecheck.cli.internal.diagram.text;

import org.jspecify.annotations.NullMarked;
