/**
 * A map whose keys are paths, stored as a tree with one node for each path.
 * Joining a path into a string would copy a long key from the client once for every value below it.
 */
export class PathMap<T> {
  /** The value of this node's own path. */
  value: T | undefined;
  #below: Map<unknown, PathMap<T>> | undefined;

  /** The node one step below this one, if there is one. */
  child(key: unknown): PathMap<T> | undefined {
    return this.#below?.get(key);
  }

  /** The node of a path. It exists if that path, or one below it, has been set. */
  find(path: readonly unknown[]): PathMap<T> | undefined {
    return path.reduce<PathMap<T> | undefined>((node, key) => node?.child(key), this);
  }

  set(path: readonly unknown[], value: T): void {
    path.reduce<PathMap<T>>((node, key) => node.child(key) ?? node.#add(key, new PathMap()), this).value = value;
  }

  /** Returns a copy with `change` applied to each value. */
  map(change: (value: T) => T): PathMap<T> {
    const copy = new PathMap<T>();
    if (this.value !== undefined) copy.value = change(this.value);
    for (const [key, node] of this.#below ?? []) copy.#add(key, node.map(change));
    return copy;
  }

  #add(key: unknown, node: PathMap<T>): PathMap<T> {
    (this.#below ??= new Map()).set(key, node);
    return node;
  }
}
