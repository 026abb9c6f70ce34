/** A scenario as YAML that a person would write: lists of plain values on one line, and no anchors. */
import { Document, isScalar, visit } from "yaml";

export function toYaml(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
