function filesUnder(tree, path) {
  return tree.isFile(path) ? [path] : tree.children(path).flatMap((child) => filesUnder(tree, `${path}/${child}`));
}

/** Copies libs/plugins/template under a new name, and adds its line to each app. */
module.exports = function plugin(tree, { name }) {
  if (!/^[a-z]+(-[a-z]+)*$/.test(name))
    throw new Error('Name the plugin in lower case with hyphens, such as event-sites.');
  const taken = ['libs', 'libs/base', 'libs/core', 'libs/plugins'].find((layer) => tree.exists(`${layer}/${name}`));
  if (taken) throw new Error(`${taken}/${name} already exists.`);
  const camel = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const pascal = camel[0].toUpperCase() + camel.slice(1);
  const rename = (text) =>
    text.replace(/templateWeb|template_|template(?=:)|(?<!mail)Template|template/g, (word, at) => {
      if (word === 'template') return text[at + word.length] === ':' ? `'${name}'` : name;
      return { templateWeb: `${camel}Web`, template_: `${name.replaceAll('-', '_')}_`, Template: pascal }[word];
    });
  // The date and the minute of the day, which puts it after every migration that exists.
  const now = new Date();
  const order = `${now.toISOString().slice(0, 10).replaceAll('-', '_')}_${10_000 + now.getUTCHours() * 60 + now.getUTCMinutes()}`;

  for (const path of filesUnder(tree, 'libs/plugins/template')) {
    tree.write(
      path.replaceAll('template', name),
      rename(tree.read(path, 'utf8')).replace(/\d{4}_\d\d_\d\d_\d{5}/, order),
    );
  }
  for (const [app, exported] of [
    ['api', `${pascal}Module`],
    ['web', `${camel}Web`],
  ]) {
    const list = `apps/${app}/plugins.ts`;
    tree.write(list, `${tree.read(list, 'utf8')}export { ${exported} } from '@chancery/${name}/${app}';\n`);
  }
};
