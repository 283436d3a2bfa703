import type { ReactNode } from 'react';
import type { Layer } from '../../../shared/document/document.ts';
import { isLine, isPatch, type Primitive } from '../../../shared/editing/art/primitives/primitive.ts';
import {
  colorOf,
  heldWidth,
  type Part,
  recolor,
  resize,
  widthOf,
} from '../../../shared/editing/art/primitives/restyle.ts';
import { clamp } from '../../../shared/geometry/vector.ts';
import type { Rgb } from '../../../shared/image/bitmap.ts';
import { fromRgb, toRgb } from '../../../shared/texture/color.ts';
import { isOutline } from '../../../shared/texture/primitives.ts';
import { widthSteps } from '../../../shared/texture/quantizers.ts';
import { ColorField } from '../../core/controls/ColorField.tsx';
import { ChoiceField, Fact } from '../../core/controls/fields.tsx';
import { count } from '../../core/controls/format.ts';
import { Section } from '../../core/controls/panels.tsx';
import { useEditor } from '../../core/state/editor.ts';
import { chosenIn, retouch } from './chosen.ts';

const PARTS: Record<Part, string> = { own: 'Colour', left: 'Left side', right: 'Right side' };
const WIDTHS = widthSteps.map((value) => ({ value, label: `${value} px` }));

/** A stream holds only these widths. */
export function WidthField(props: { label: string; value: number; onChange(value: number): void }): ReactNode {
  return <ChoiceField {...props} value={heldWidth(props.value)} choices={WIDTHS} />;
}

function nounOf(primitive: Primitive): string {
  if (isLine(primitive)) return isOutline(primitive) ? 'outline' : primitive.kind;
  return isPatch(primitive) ? 'patch' : 'area point';
}

/** Each field shows the first of the chosen primitives that has such a value, and sets all that do. */
export function PrimitiveProperties({ layer }: { layer: Layer }): ReactNode {
  const chosen = chosenIn(layer, useEditor());
  const { texture } = layer;
  if (!texture || chosen.length === 0) return null;
  const nouns = chosen.map(nounOf);
  const width = chosen.map(widthOf).find(Boolean);
  return (
    <Section title="Primitives">
      <Fact label="Selected">
        {[...new Set(nouns)].map((noun) => (
          <span key={noun}>
            {count(nouns.filter((other) => other === noun).length, noun, noun === 'patch' ? 'patches' : undefined)}
          </span>
        ))}
      </Fact>
      {(Object.keys(PARTS) as Part[]).map((part) => {
        const color = chosen.map((primitive) => colorOf(primitive, part)).find(Boolean);
        return (
          color && (
            <ColorField
              key={part}
              label={PARTS[part]}
              value={toRgb(color).map((channel) => clamp(channel, 0, 255)) as Rgb}
              onChange={(rgb) => retouch('Recolour', layer, recolor(texture, chosen, part, fromRgb(rgb)))}
            />
          )
        );
      })}
      {width && (
        <WidthField
          label="Width"
          value={width}
          onChange={(value) => retouch('Change width', layer, resize(texture, chosen, value))}
        />
      )}
    </Section>
  );
}
