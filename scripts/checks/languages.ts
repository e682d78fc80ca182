// Holds the readers of Java, Kotlin, Go, C and C++ to their own compilers.
// It installs what it needs from Debian and, with micromamba, from conda-forge. It never builds an application.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { main, shell } from '../programs';
import applications from '../samples/applications.json';
import { checkoutProblem, checkoutsFolder } from '../samples/repositories';
import { checkHeaders } from './oracles/gcc';
import { checkCompileCommands } from './oracles/gcc-commands';
import { checkConstraints } from './oracles/go-constraints';
import { checkGo, checkGoApplication } from './oracles/go-list';
import { checkJava, checkKotlin } from './oracles/jdeps';
import { checkJavaNames, checkKotlinNames } from './oracles/jvm-names';

const USAGE = 'npm run check:languages -- [java] [kotlin] [go] [c] [--applications DIR]';

interface Checks {
  /** On libraries that can be installed, and on programs of our own. */
  samples(): boolean[];
  application(folder: string): boolean[];
}

const CHECKS: Record<string, Checks> = {
  java: { samples: checkJava, application: checkJavaNames },
  kotlin: { samples: checkKotlin, application: checkKotlinNames },
  go: { samples: () => [...checkConstraints(), ...checkGo()], application: checkGoApplication },
  c: { samples: checkHeaders, application: checkCompileCommands },
};

function checkApplications(language: string, checkouts: string): boolean[] {
  return applications
    .filter((each) => each.language === language)
    .flatMap((application) => {
      const folder = path.join(checkouts, application.name);
      const problem = checkoutProblem(application, folder);
      if (problem) console.log(`FAIL ${application.name} ${problem}`);
      return problem ? false : CHECKS[language].application(folder);
    });
}

main(() => {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { applications: { type: 'string' } },
  });
  const names = positionals.length > 0 ? positionals : Object.keys(CHECKS);
  if (!names.every((name) => Object.hasOwn(CHECKS, name))) throw new Error(`Usage: ${USAGE}`);
  const checkouts = values.applications && checkoutsFolder(values.applications, USAGE);
  shell('npm run -s build');
  const outcomes = names.flatMap((name) =>
    checkouts ? checkApplications(name, checkouts) : CHECKS[name].samples(),
  );
  return Number(!outcomes.every(Boolean));
});
