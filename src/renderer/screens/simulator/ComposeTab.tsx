import { useEffect, useState } from 'react';
import {
  COMPOSABLE_KINDS,
  type ComposableKind,
  type ComposerReplies,
  type Draft,
  FORM_BASIS,
  type FormBasis,
} from '../../../shared/composer-api.ts';
import { KIND_NAMES } from '../../../shared/report.ts';
import { AlertCard } from '../../alerts/AlertCard.tsx';
import { request, showError } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Failure } from '../../ui/Banner.tsx';
import { SelectField } from '../../ui/Fields.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { ComposerMap } from './ComposerMap.tsx';
import { Captioned } from './FieldInput.tsx';
import { LoadForm } from './LoadForm.tsx';
import { MessageForm, setValue } from './MessageForm.tsx';
import { Queue } from './Queue.tsx';
import { setSimulatorState, useSimulatorState } from './simulator-state.ts';

const DIGITS = [
  { part: 'sentence', ja: 'センテンス', en: 'Sentence' },
  { part: 'hex', ja: '16 進数', en: 'Hex' },
] as const;

function startFrom(kind: ComposableKind): void {
  request('composerExample', { kind }).then((draft) => setSimulatorState({ draft }), showError);
}

const basisOf = ({ values }: Draft): FormBasis =>
  Object.fromEntries(FORM_BASIS.flatMap((key) => (Number.isInteger(values[key]) ? [[key, values[key]]] : [])));

/** The last reply and its draft, because only a message that matches the current form may be queued. */
function useComposed(draft: Draft) {
  const [last, setLast] = useState<{ of?: Draft; reply?: ComposerReplies['compose'] }>({});
  useEffect(() => {
    request('compose', draft).then((reply) => setLast({ of: draft, reply }), showError);
  }, [draft]);
  const { of, reply } = last;
  return {
    composed: reply && 'messages' in reply ? reply : null,
    fault: reply && 'problem' in reply ? reply : null,
    isCurrent: of === draft,
  };
}

function Composer({ draft }: { draft: Draft }) {
  const t = useText();
  const { kind } = draft;
  const { reply: form, error } = useReply('composerForm', { kind, basis: basisOf(draft) });
  const [fields, setFields] = useState(form);
  // An out-of-range value yields no form, so keep the last form to let the user correct it.
  if (form && form !== fields) setFields(form);
  const { composed, fault, isCurrent } = useComposed(draft);
  const [wanted, setDrawing] = useState<string | null>(null);
  const drawing = wanted !== null && wanted in draft.values ? wanted : null;
  const problem = fault?.problem ?? error;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: Escape comes from any control inside
    <div className="simulator-columns" onKeyDown={({ key }) => key === 'Escape' && setDrawing(null)}>
      <div className="card">
        <SelectField
          label={t('種類', 'Kind')}
          value={kind}
          options={
            Object.fromEntries(COMPOSABLE_KINDS.map((each) => [each, t(KIND_NAMES[each])])) as Record<
              ComposableKind,
              string
            >
          }
          onChange={startFrom}
        />
        <LoadForm />
        {fields?.kind === kind && (
          <div key={kind} className="composer-form">
            <MessageForm
              draft={draft}
              fields={fields.fields}
              composed={composed}
              faulty={fault?.field ?? null}
              drawing={drawing}
              onDraw={setDrawing}
            />
          </div>
        )}
      </div>
      <div className="composer-result">
        <ComposerMap
          marks={composed?.preview.marks ?? []}
          drawing={drawing}
          onDrawn={(ellipse) => {
            if (drawing) setValue(drawing, { ...ellipse });
            setDrawing(null);
          }}
        />
        {problem && <Failure reason={problem} />}
        <Queue composed={isCurrent ? composed : null} />
        {composed && (
          <>
            <div data-testid="preview">
              <AlertCard alert={composed.preview} brief={false} />
            </div>
            <p className="composer-wording">{t(composed.wording)}</p>
            {DIGITS.map(({ part, ...name }) => (
              <Captioned key={part} caption={t(name)}>
                <textarea
                  readOnly
                  className="composer-digits"
                  aria-label={t(name)}
                  value={composed.messages.map((message) => message[part]).join('\n')}
                />
              </Captioned>
            ))}
          </>
        )}
      </div>
    </div>
  );
}

export function ComposeTab() {
  const draft = useSimulatorState((form) => form.draft);
  useEffect(() => {
    if (!draft) startFrom('eew');
  }, [draft]);
  return draft && <Composer draft={draft} />;
}
