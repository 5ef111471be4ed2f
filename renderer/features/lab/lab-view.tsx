import './lab.css';
import './editors/editors.css';
import './panels/panels.css';

import { ChevronDown, FilePlus2 } from 'lucide-react';
import { useEffect } from 'react';
import { EMPTY_SETUP } from '../../../core/lab/setup.ts';
import { firstFocus } from '../../controls/focus.ts';
import { Menu, MenuItem, MenuSeparator, MenuTick } from '../../controls/menu.tsx';
import { Problem } from '../../controls/problem.tsx';
import { Split } from '../../controls/split.tsx';
import { CodePane } from './code/code-pane.tsx';
import { useCodePlace } from './code/code-view.ts';
import { Diagram } from './diagram/diagram.tsx';
import { LESSONS } from './lessons/lessons.ts';
import { Assumptions } from './panels/assumptions.tsx';
import { Findings } from './panels/findings.tsx';
import { Journey } from './panels/journey.tsx';
import { LessonPanel } from './panels/lesson-panel.tsx';
import { OutputPane } from './panels/output-pane.tsx';
import { SendBar } from './panels/send-bar.tsx';
import { useLab } from './state/lab-store.ts';
import { openLesson, openSetup } from './state/setup-history.ts';

export function LabView() {
  const { title, lesson, picture, refusal, isBusy } = useLab();
  const codePlace = useCodePlace();
  useEffect(() => {
    if (useLab.getState().title === '') openLesson(LESSONS[0]!);
    return () => useLab.setState({ isStreaming: false });
  }, []);

  return (
    <div className="lab" data-busy={isBusy}>
      <div className="lab-side">
        <Menu
          trigger={
            <button
              ref={firstFocus}
              type="button"
              className="button outlined lab-title"
              title="Choose a lesson"
            >
              {lesson && (
                <span className="count">
                  {LESSONS.indexOf(lesson) + 1}/{LESSONS.length}
                </span>
              )}
              <span className="clip spacer">{title}</span>
              <ChevronDown />
            </button>
          }
        >
          {LESSONS.map((each, index) => (
            <MenuTick key={each.id} kind="radio" checked={each === lesson} onSelect={() => openLesson(each)}>
              {index + 1}. {each.title}
            </MenuTick>
          ))}
          <MenuSeparator />
          <MenuItem icon={FilePlus2} onSelect={() => openSetup('New set-up', EMPTY_SETUP)}>
            Start from nothing
          </MenuItem>
        </Menu>
        <div className="lab-notes">
          {lesson && <LessonPanel lesson={lesson} />}
          {picture && !refusal && <Findings findings={picture.findings} />}
          <Assumptions />
        </div>
        <Journey />
      </div>
      <div className="lab-main">
        {picture && <SendBar loggers={picture.overview.loggers} />}
        {refusal && (
          <div className="lab-refusal">
            <Problem>{refusal}</Problem>
            <span className="faint">The picture is of the last set-up that worked.</span>
          </div>
        )}
        {picture && (
          <Split
            name={codePlace === 'bottom' ? 'lower code' : 'code'}
            side={codePlace ?? 'right'}
            size={codePlace === 'bottom' ? 240 : 400}
            least={140}
            pane={codePlace && <CodePane />}
          >
            <Diagram picture={picture} />
          </Split>
        )}
        {picture && codePlace !== 'bottom' && <OutputPane picture={picture} />}
      </div>
    </div>
  );
}
