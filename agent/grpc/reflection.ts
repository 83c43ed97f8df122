import { createRequire } from "node:module";
import type { handleBidiStreamingCall, MethodDefinition, Server } from "@grpc/grpc-js";
import type * as Library from "@grpc/reflection";
import { readDescriptors } from "../../proto/descriptors.js";

const NAME = "ServerReflectionInfo";
const PATHS = ["v1", "v1alpha"].map((version) => `/grpc.reflection.${version}.ServerReflection/${NAME}`);

type Method = MethodDefinition<unknown, unknown> & { handle: handleBidiStreamingCall<unknown, unknown> };

/** The library is loaded by the first call, as most agents never get one and it takes megabytes. */
export function addReflection(server: Server): void {
  let methods: Map<string, Method> | undefined;
  for (const path of PATHS) {
    const method = (): Method => {
      methods ??= loadMethods();
      const found = methods.get(path);
      if (!found) throw new Error(`the reflection library has no ${path}`);
      return found;
    };
    const handle: Method["handle"] = (call) => method().handle(call);
    const serialize = (response: unknown) => method().responseSerialize(response);
    server.register(path, handle, serialize, (bytes) => method().requestDeserialize(bytes), "bidi");
  }
}

function loadMethods(): Map<string, Method> {
  const { ReflectionService }: typeof Library = createRequire(import.meta.url)("@grpc/reflection");
  // It takes what proto-loader gives, and reads only the descriptors in that.
  const definitions: unknown = { contracts: { fileDescriptorProtos: readDescriptors() } };
  const methods = new Map<string, Method>();
  new ReflectionService(definitions as ConstructorParameters<typeof ReflectionService>[0]).addToServer({
    addService({ [NAME]: definition }, handlers) {
      if (definition) methods.set(definition.path, { ...definition, handle: handlers[NAME] as Method["handle"] });
    },
  });
  return methods;
}
