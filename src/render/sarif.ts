// The findings of `check` in SARIF 2.1.0, for code-scanning services.
import { version } from '../../package.json';
import schema from '../../schemas/structlens.schema.json';
import type { Finding } from '../analysis/rules/model';
import { type CheckReport, messageWithTargets } from './findings';
import { jsonText } from './json';

const SCHEMA_URI = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

const RULES: Record<Finding['rule'], { description: string }> = {
  ...schema.definitions.rule.properties,
  'static-assert': { description: 'A static assertion about layout holds on every target.' },
  baseline: { description: 'The record is as structlens.baseline.json remembers it.' },
  'unmatched-rule': { description: 'Each rule of structlens.json matches a record.' },
  'bad-comment': { description: 'A `structlens:` comment names known rules and stands on a record.' },
  'unreadable-file': { description: 'Each file of the project can be read.' },
};

/** `uriOf` gives a path from the root of the sources, with forward slashes. */
export function* findingsSarif({ findings }: CheckReport, uriOf: (path: string) => string): Iterable<string> {
  const ids = [...new Set(findings.map((finding) => finding.rule))].sort();
  const rules = ids.map((id) => ({ id, shortDescription: { text: RULES[id].description } }));
  const results = findings.map((finding) => {
    const { rule, severity, at, record, targets } = finding;
    const uri = uriOf(at.file).split('/').map(encodeURIComponent).join('/');
    const physicalLocation = {
      artifactLocation: { uri, uriBaseId: '%SRCROOT%' },
      region: { startLine: at.line, startColumn: at.column },
    };
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      // Square brackets would make a link of the user's text (SARIF, section 3.11.6).
      message: { text: messageWithTargets(finding).replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') },
      locations: [
        { physicalLocation, ...(record && { logicalLocations: [{ fullyQualifiedName: record, kind: 'type' }] }) },
      ],
      properties: { targets },
    };
  });
  const run = { tool: { driver: { name: 'StructLens', version, rules } }, columnKind: 'utf16CodeUnits', results };
  yield `${jsonText({ $schema: SCHEMA_URI, version: '2.1.0', runs: [run] })}\n`;
}
