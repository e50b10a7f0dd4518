// The page's view of the API, derived from the OpenAPI contract. .ci/page generates the file that this imports.
type Schemas = import("../../artifacts/openapi.js").components["schemas"];

/** A decimal as the digits that the service wrote, or that it will be sent. */
type Decimal = `${number}`;

type WithNumbers<T, N> = T extends number ? N
  : T extends object ? { [K in keyof T]: WithNumbers<T[K], N> }
  : T;

/** An answer as the page reads it: no number has been through floating point. */
type Answer<Name extends keyof Schemas> = WithNumbers<Schemas[Name], Decimal>;

/** A request as the page writes it. */
type Question<Name extends keyof Schemas> = WithNumbers<Schemas[Name], Decimal | number>;

/** What an element may hold. Strings become text, and the empty values are left out. */
type Child = Node | string | false | null | undefined | Child[];
