// Serves the shared helpers in webpack, under a URL scheme of our own.
import type { Options } from "../babel.ts";
import { sharedHelpers } from "./shared-helpers.ts";

const SCHEME = "inlaid";

interface Request {
  request: string;
  createData: object;
}

type Done = (error?: Error | null, module?: object) => void;

interface Factory {
  hooks: {
    factorize: { tapAsync(tap: object, make: (data: Request, done: Done) => void): void };
    resolve: { callAsync(data: Request, done: Done): void };
  };
}

/** What is used here of webpack's compiler. */
export interface WebpackCompiler {
  hooks: {
    compilation: {
      tap(name: string, start: (compilation: object, parts: { normalModuleFactory: Factory }) => void): void;
    };
  };
  webpack: {
    NormalModule: {
      new (data: object): object;
      getCompilationHooks(compilation: object): {
        readResource: {
          for(scheme: string): {
            tap(name: string, read: (context: { resource: string }) => string | undefined): void;
          };
        };
      };
    };
  };
}

export const requestFor = (options: Options): string => `${SCHEME}:${sharedHelpers(options).name}`;

export function serveHelpers({ hooks, webpack: { NormalModule } }: WebpackCompiler, options: Options): void {
  const request = requestFor(options);
  hooks.compilation.tap("inlaid", (compilation, { normalModuleFactory: factory }) => {
    NormalModule.getCompilationHooks(compilation)
      .readResource.for(SCHEME)
      .tap("inlaid", ({ resource }) => (resource === request ? sharedHelpers(options).source : undefined));

    // The module is made before `externals` are asked. "!!" keeps the project's rules from it.
    factory.hooks.factorize.tapAsync({ name: "inlaid", stage: -100 }, (data, done) => {
      if (data.request !== request) return done();
      data.request = `!!${request}`;
      return factory.hooks.resolve.callAsync(data, (error) => {
        if (error) return done(error);
        return done(
          null,
          Object.assign(new NormalModule(data.createData), { factoryMeta: { sideEffectFree: true } }),
        );
      });
    });
  });
}
