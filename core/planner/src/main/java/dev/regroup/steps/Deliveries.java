package dev.regroup.steps;

import dev.regroup.state.Loads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows loads through steps, and so finds the picks and drops that need one robot. A drop that
 * finds no load is given up. So is a pick whose load is still aboard, or whose drop is given up.
 *
 * <p>It is linear in the slots, once more for each time that more are given up.
 */
public final class Deliveries<S extends Deliveries.Slot> {
  /** A task in a step. */
  public interface Slot {
    String task();

    boolean due();

    boolean repeats();
  }

  /** The slots that go to one robot or to none, in the order of the steps. */
  public static final class Delivery<S> {
    public final List<S> slots = new ArrayList<>(2);

    /** The robot that has the load aboard already. */
    public @Nullable String carrier;
  }

  public final Set<S> givenUp = new LinkedHashSet<>();

  /** The drops of a round that take a load from before its start. */
  public final Set<S> carriedOver = new HashSet<>();

  private final Loads loads;
  private final List<S> slots;
  private final Map<S, Delivery<S>> bySlot = new HashMap<>();

  /** The slots must be in order, with each step's drops first, and leave out what is cancelled. */
  public Deliveries(Loads loads, List<S> slots, Predicate<S> impossible) {
    this.loads = loads;
    this.slots = slots;
    slots.stream().filter(impossible).forEach(givenUp::add);
    for (int before = -1; before < givenUp.size(); ) {
      before = givenUp.size();
      link();
    }
    slots.stream()
        .filter(slot -> !givenUp.contains(slot))
        .forEach(slot -> of(slot).slots.add(slot));
  }

  public Delivery<S> of(S slot) {
    return bySlot.computeIfAbsent(slot, unused -> new Delivery<>());
  }

  public List<Delivery<S>> all() {
    return slots.stream().filter(slot -> !givenUp.contains(slot)).map(this::of).distinct().toList();
  }

  /** The second round shows the loads that one round leaves to the next. */
  private void link() {
    bySlot.clear();
    carriedOver.clear();
    Map<String, S> picked = new HashMap<>();
    Set<String> dropped = new HashSet<>();
    Set<S> stranded = new LinkedHashSet<>();
    for (int pass = 0; pass < 3; pass++) {
      Set<String> earlier = new HashSet<>(picked.keySet());
      for (S slot : slots) {
        if (!(pass == 0 ? slot.due() : slot.repeats())) {
          continue;
        }
        String load = loads.droppedBy(slot.task());
        if (load != null && givenUp.contains(slot)) {
          Optional.ofNullable(picked.get(load)).ifPresent(stranded::add);
        } else if (load != null) {
          S pick = picked.remove(load);
          String carrier = dropped.add(load) ? loads.carriers().get(load) : null;
          if (pick != null) {
            stranded.remove(pick);
            join(pick, slot);
          } else if (carrier != null) {
            of(slot).carrier = carrier;
          } else {
            givenUp.add(slot);
          }
          if (pass > 0 && (pick == null || earlier.remove(load))) {
            carriedOver.add(slot);
          }
        }
        if (loads.leavesLoad(slot.task()) && !givenUp.contains(slot)) {
          boolean aboard =
              loads.carriers().containsKey(slot.task()) && !dropped.contains(slot.task());
          if (aboard || picked.putIfAbsent(slot.task(), slot) != null) {
            givenUp.add(slot);
          }
        }
      }
    }
    givenUp.addAll(stranded);
  }

  private void join(S one, S other) {
    Delivery<S> joint = of(one);
    Delivery<S> rest = of(other);
    joint.carrier = joint.carrier == null ? rest.carrier : joint.carrier;
    bySlot.replaceAll((slot, delivery) -> delivery.equals(rest) ? joint : delivery);
  }
}
