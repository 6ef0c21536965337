interface Store<Key, Value> {
  has(key: Key): boolean
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** What a `Map` or a `WeakMap` has for a key, which is worked out the first time. */
export function remembered<Key, Value>(
  known: Store<Key, Value>,
  key: Key,
  find: () => NoInfer<Value>,
): Value {
  if (!known.has(key)) known.set(key, find())
  return known.get(key)!
}
