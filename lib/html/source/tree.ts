// The tree of a document. Its nodes have only those fields of domhandler's that selectors and SVG read.
import { type ChildNode, type Document, type Element, isText, type ParentNode, type Text } from 'domhandler';
import { Parser, type Token } from 'parse5';
import { adapter, type Htmlparser2TreeAdapterMap } from 'parse5-htmlparser2-tree-adapter';
import { checkLimit, type Limits } from '../../base/limits.js';
import { QuickTokenizer } from './tokenizer.js';

/** Like an object without a prototype, so that any name is safe, but as quick as one with. */
class Attributes {
  [name: string]: string;
}
Object.setPrototypeOf(Attributes.prototype, null);
Reflect.deleteProperty(Attributes.prototype, 'constructor');

/** These are shared, and so are replaced rather than added to. */
const NO_ATTRIBUTES = new Attributes();
const NO_CHILDREN: ChildNode[] = [];

function attributesOf(list: Token.Attribute[]): Attributes {
  const attributes = new Attributes();
  for (const { name, value } of list) attributes[name] = value;
  return attributes;
}

function createElement(name: string, namespace: string, list: Token.Attribute[]): Element {
  const attribs = list.length > 0 ? attributesOf(list) : NO_ATTRIBUTES;
  return {
    type: 'tag',
    parent: null,
    prev: null,
    next: null,
    name,
    namespace,
    attribs,
    children: NO_CHILDREN,
  } as Element;
}

function createTextNode(data: string): Text {
  return { type: 'text', parent: null, prev: null, next: null, nodeType: 3, data } as Text;
}

function appendChild(parent: ParentNode, child: ChildNode): void {
  const { children } = parent;
  child.parent = parent;
  // Most elements have one child, and `push` would make room for seventeen.
  if (children.length === 0) parent.children = [child];
  else {
    child.prev = children[children.length - 1];
    child.prev.next = child;
    children.push(child);
  }
}

const LEAN_ADAPTER: typeof adapter = {
  ...adapter,
  createElement,
  createTextNode,
  appendChild,
  setTemplateContent: appendChild,
  getAttrList: ({ attribs }) => Object.entries(attribs).map(([name, value]) => ({ name, value })),
  adoptAttributes(element, list) {
    element.attribs = Object.assign(attributesOf(list), element.attribs);
  },
  insertText(parent, text) {
    const last = parent.children.at(-1);
    if (last && isText(last)) last.data += text;
    else appendChild(parent, createTextNode(text));
  },
};

class TreeParser extends Parser<Htmlparser2TreeAdapterMap> {
  override tokenizer: QuickTokenizer = new QuickTokenizer(this);
  readonly #limits: Limits;

  constructor(limits: Limits) {
    super({ treeAdapter: LEAN_ADAPTER, scriptingEnabled: false });
    this.#limits = limits;
  }

  override onItemPush(node: ParentNode, tagId: number, isTop: boolean): void {
    checkLimit(this.#limits, 'depth', this.openElements.stackTop + 1, 'the nesting of HTML elements');
    super.onItemPush(node, tagId, isTop);
  }
}

export function parseTree(html: string, limits: Limits): Document {
  const parser = new TreeParser(limits);
  parser.tokenizer.read(html);
  return parser.document;
}
