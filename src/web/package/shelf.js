// The games that the module holds. Nothing tells us in time that a user has dropped one: finalizers
// wait for the event loop. So the module holds only those that were used last, and any other is
// played again from its start when it is next asked about.

/** @import { Call } from "./engine.js" */

// The room grows by one each time that a game has to be played again, so it settles at the number
// of games that are in use together.
const FIRST_ROOM = 64;
const MOST_ROOM = 16_384;

/**
 * A game's place. `held` is zero while the module lacks the game.
 * @typedef {{ held: number, older: Place, newer: Place }} Place
 */

export class Shelf {
  #call;
  #restarts;
  #room = FIRST_ROOM;
  #count = 0;
  /** The places in use are a ring with this one, whose `newer` is the oldest. */
  #ends = Shelf.place();

  /** @param {Call} call */
  constructor(call) {
    this.#call = call;
    this.#restarts = call.restarts;
  }

  static place() {
    const place = /** @type {Place} */ ({ held: 0 });
    return (place.older = place.newer = place);
  }

  /** @type {(place: Place, held: number) => void} */
  add(place, held) {
    this.#forgetLost();
    if (this.#count === this.#room) this.#call("release", undefined, this.#dropOldest());
    this.#count++;
    place.held = held;
    this.#putLast(place);
  }

  /** @type {(place: Place, playAgain: () => number) => number} */
  use(place, playAgain) {
    this.#forgetLost();
    if (place.held === 0) {
      this.#room = Math.min(this.#room + 1, MOST_ROOM);
      this.add(place, playAgain());
    } else if (place !== this.#ends.older) {
      unlink(place);
      this.#putLast(place);
    }
    return place.held;
  }

  /** @param {Place} place */
  #putLast(place) {
    place.older = this.#ends.older;
    place.newer = this.#ends;
    place.older.newer = this.#ends.older = place;
  }

  #dropOldest() {
    const oldest = this.#ends.newer;
    const { held } = oldest;
    unlink(oldest);
    oldest.held = 0;
    this.#count--;
    return held;
  }

  #forgetLost() {
    if (this.#restarts === this.#call.restarts) return;
    this.#restarts = this.#call.restarts;
    while (this.#count !== 0) this.#dropOldest();
  }
}

/** @param {Place} place */
function unlink(place) {
  place.older.newer = place.newer;
  place.newer.older = place.older;
  place.older = place.newer = place;
}
