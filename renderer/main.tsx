import './theme/fonts.css';
import './theme/tokens.css';
import './theme/base.css';
import './controls/controls.css';

import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from './engine/connection.ts';
import { App } from './frame/app.tsx';

connect();
// The first rows would otherwise be laid out twice, before and after their font arrives.
document.fonts.load('1em "JetBrains Mono"').catch(() => undefined);
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
