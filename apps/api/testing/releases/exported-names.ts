import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

function namesIn(module: string): string[] {
  const file = ['.ts', '.tsx', '/index.ts'].map((ending) => module + ending).find(existsSync)!;
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  return statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) {
      const { exportClause: list, moduleSpecifier } = statement;
      if (!list)
        return namesIn(join(dirname(file), (moduleSpecifier as ts.StringLiteral).text.replace('@chancery', '..')));
      return (ts.isNamedExports(list) ? list.elements : [list]).map(({ name }) => name.text);
    }
    const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : [];
    if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    return declarations.map((declaration) => (declaration as unknown as { name: ts.Identifier }).name.text);
  });
}

/** The values and types that a plugin may import, each after its library: `platform Actor`. */
export function exportedNames(root: string): string[] {
  return ['libs/base', 'libs/core'].flatMap((layer) =>
    readdirSync(join(root, layer))
      .flatMap((name) => [name, `${name}/api`, `${name}/web`])
      .filter((library) => existsSync(join(root, layer, library, 'project.json')))
      .flatMap((library) => namesIn(join(root, layer, library)).map((name) => `${library} ${name}`)),
  );
}
