import type { Class, Identifier, Node, Program } from '@babel/types';
import { codeNodes } from './parse';

const isDecorated = (node: Node): boolean => 'decorators' in node && Boolean(node.decorators?.length);

/** The names of the types that `emitDecoratorMetadata` writes into the output as values. */
export function namesInDecoratorMetadata(program: Program): Set<string> {
  const classes = [...codeNodes(program)].filter(
    (node) => node.type === 'ClassDeclaration' || node.type === 'ClassExpression',
  );
  return new Set(classes.flatMap(metadataOf).map(({ name }) => name));
}

export const metadataOf = (owner: Class): Identifier[] =>
  describedTypes(owner).flatMap((annotation) => serialisedName(annotation) ?? []);

function describedTypes(owner: Class): (Node | null | undefined)[] {
  return owner.body.body.flatMap((member) => {
    if (member.type !== 'ClassMethod')
      return isDecorated(member) && 'typeAnnotation' in member ? [member.typeAnnotation] : [];
    const described =
      isDecorated(member.kind === 'constructor' ? owner : member) || member.params.some(isDecorated);
    return described ? [member.returnType, ...member.params.map(annotationOf)] : [];
  });
}

function annotationOf(parameter: Node): Node | null | undefined {
  if (parameter.type === 'TSParameterProperty') return annotationOf(parameter.parameter);
  if (parameter.type === 'AssignmentPattern') return annotationOf(parameter.left);
  return 'typeAnnotation' in parameter ? parameter.typeAnnotation : undefined;
}

/** Only a type that is one class is written by name: `A[]` becomes `Array`, and `A | B` becomes `Object`. */
function serialisedName(type: Node | null | undefined): Identifier | undefined {
  switch (type?.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return serialisedName(type.typeAnnotation);
    case 'TSTypeReference':
      return serialisedName(type.typeName);
    case 'TSQualifiedName':
      return serialisedName(type.left);
    case 'Identifier':
      return type;
    default:
      return undefined;
  }
}
