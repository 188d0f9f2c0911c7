// The webview's entry: it holds the state, and passes messages between the host and the components of src/view.
import { render, type JSX } from 'preact';
import { useEffect, useErrorBoundary, useLayoutEffect, useState } from 'preact/hooks';
import type { FromPage, ToPage } from '../protocol/view-messages';
import { Hatch } from '../view/components/byte-map';
import { RecordPage } from '../view/components/record-page';
import { ReportPage } from '../view/components/report-page';
import { initialState, receive, type Saved, type State } from './state';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Partial<Saved> | undefined;
  setState(state: Saved): void;
};

const TYPING_PAUSE_MS = 150;
const host = acquireVsCodeApi();
const act = (message: FromPage): void => host.postMessage(message);

function App(): JSX.Element {
  const [state, setState] = useState(() => initialState(host.getState()));
  const { content, subject, choices, reportChoices } = state;

  useLayoutEffect(() => {
    // The editor posts messages of its own to this window, which `receive` does not know.
    window.addEventListener('message', (event: MessageEvent<ToPage>) =>
      setState((present) => (event.data?.kind && receive(present, event.data)) || present),
    );
    act({ kind: 'ready', subject });
  }, []);
  useLayoutEffect(() => host.setState({ subject, choices, reportChoices }), [subject, choices, reportChoices]);

  const layout = content.kind === 'layout' ? content.data : null;
  const hex = choices.tab === 'decode' && choices.hex.trim() ? choices.hex : '';
  useEffect(() => {
    if (!layout || !hex || subject?.kind !== 'record') return;
    const timer = setTimeout(() => act({ kind: 'decode', record: subject.record, hex }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [layout, hex]);

  const [error, resetError] = useErrorBoundary();
  useEffect(() => void (error && resetError()), [content]);

  return (
    <>
      <svg class="definitions" aria-hidden="true">
        <Hatch />
      </svg>
      {error ? (
        <Message text={`This layout could not be drawn: ${error}`} />
      ) : (
        <Content state={state} setState={setState} />
      )}
    </>
  );
}

function Content({ state, setState }: { state: State; setState(change: (state: State) => State): void }): JSX.Element {
  const { content, choices, reportChoices } = state;
  switch (content.kind) {
    case 'message':
      return <Message text={content.text} />;
    case 'layout':
      return (
        <RecordPage
          data={content.data}
          decoding={choices.hex.trim() ? content.decoding : null}
          choices={choices}
          choose={(changes) => setState((now) => ({ ...now, choices: { ...now.choices, ...changes } }))}
          act={act}
        />
      );
    case 'report':
      return (
        <ReportPage
          report={content.report}
          choices={reportChoices}
          choose={(changes) => setState((now) => ({ ...now, reportChoices: { ...now.reportChoices, ...changes } }))}
          act={act}
        />
      );
  }
}

function Message({ text }: { text: string }): JSX.Element {
  return (
    <p class="message" role="status">
      {text}
    </p>
  );
}

render(<App />, document.getElementById('page')!);
