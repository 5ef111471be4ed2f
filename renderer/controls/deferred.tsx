import { useEffect, useState, type ComponentType } from 'react';

/**
 * A component whose code is fetched when it is first drawn. React's `lazy` would keep it hidden for at least 300 ms,
 * however soon it came.
 */
export function deferred(load: () => Promise<ComponentType>): ComponentType {
  let Loaded: ComponentType | undefined;
  return function Deferred() {
    const [, setOutcome] = useState<'loaded'>();
    useEffect(() => {
      if (Loaded) return;
      load().then(
        (component) => {
          Loaded = component;
          setOutcome('loaded');
        },
        // An error that is thrown in an update reaches the view's crash guard.
        (error: unknown) =>
          setOutcome(() => {
            throw error;
          }),
      );
    }, []);
    return Loaded ? <Loaded /> : null;
  };
}
