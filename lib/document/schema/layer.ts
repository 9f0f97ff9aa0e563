import { boolean, choice, type Infer, named, object, optional, string } from '../../ops/schema/schema.js';

export const layer = named(
  'Layer',
  object({
    name: optional(string, "Shown in the viewer's layer panel; the id by default."),
    parent: optional(string, 'The id of the layer that holds this one. Hiding that hides this too.'),
    visible: optional(boolean, 'Whether it shows when the document opens; true by default.'),
    print: optional(boolean, 'Always, or never, prints it.'),
    view: optional(boolean, 'Always, or never, shows it on screen.'),
    locked: optional(boolean, 'Keeps readers from switching it.'),
    creator: optional(string, 'The application that made it.'),
    intent: optional(choice('intent', ['view', 'design'])),
    usage: optional(choice('usage', ['artwork', 'technical'])),
  }),
);

export type LayerInit = Infer<typeof layer>;
