/**
 * Büchi automata as text: the Hanoi Omega-Automata format, which Owl and Spot speak, and Graphviz.
 */
@NullMarked
package dev.regroup.hoa;

import org.jspecify.annotations.NullMarked;
