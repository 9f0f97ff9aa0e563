import './styles/base.css';
import './styles/workspace.css';
import './styles/overlays.css';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { workOffline } from './offline/register.js';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
if (import.meta.env.PROD) void workOffline();
