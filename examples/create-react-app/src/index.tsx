import { createRoot } from 'react-dom/client';
import { SignUpForm } from './SignUpForm';

createRoot(document.getElementById('root')!).render(<SignUpForm />);
