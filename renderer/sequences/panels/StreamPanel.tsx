import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { figure } from '../../core/controls/figures.ts';
import { count } from '../../core/controls/format.ts';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { decibels } from '../figures.ts';
import { adjust, currentReception, useSequences } from '../state.ts';
import { BitsField } from './CompressPanel.tsx';
import { Readings } from './Readings.tsx';
import { SliderField } from './SliderField.tsx';

/** The slider's last stop, which stands for no I-frames at all. */
const NEVER = 61;

export function StreamPanel(): ReactNode {
  const state = useSequences();
  const { reception } = state;
  const { loss, burst, intra, seed } = state.channel;
  const damaged = reception?.frames.filter(({ concealed }) => concealed > 0).length ?? 0;
  return (
    <>
      <Section title="Network">
        <SliderField
          label="Loss"
          min={0}
          max={30}
          value={Math.round(100 * loss)}
          reading={`${Math.round(100 * loss)}% of packets`}
          onChange={(percent) => adjust('channel', { loss: percent / 100 })}
        />
        <SliderField
          label="Burst length"
          min={1}
          max={20}
          value={burst}
          reading={count(burst, 'packet')}
          onChange={(length) => adjust('channel', { burst: length })}
        />
        <button type="button" className="button" onClick={() => adjust('channel', { seed: seed + 1 })}>
          <Dices /> Other losses <span className="muted">seed {seed}</span>
        </button>
      </Section>
      <Section title="Sender">
        <SliderField
          label="I-frame interval"
          min={1}
          max={NEVER}
          value={intra || NEVER}
          reading={intra === 0 ? 'no I-frames' : count(intra, 'frame')}
          onChange={(interval) => adjust('channel', { intra: interval === NEVER ? 0 : interval })}
        />
        <BitsField />
      </Section>
      <Section title="Receiver">
        <Readings
          stale={!currentReception(state)}
          readings={{
            PSNR: reception && decibels(reception.psnr),
            'Packets lost': reception && `${figure(reception.lostPackets)} of ${figure(reception.packets)}`,
            'Frames hit': reception && `${figure(damaged)} of ${figure(reception.frames.length)}`,
            'Bit rate': reception && `${figure(reception.bitRate / 1000, 0)} kbit/s`,
          }}
        />
      </Section>
      <Hint>
        The frames go as DPCM in RTP packets. Vertices that are lost repeat their last motion, and stay wrong until an
        I-frame comes.
      </Hint>
    </>
  );
}
